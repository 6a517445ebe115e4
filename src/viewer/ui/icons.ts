/** Path data for `icon`. */
export const ICONS = {
  undo: "M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H6",
  redo: "m10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h4",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9Zm3.3 7.8 3.2 3.2",
  close: "m4.5 4.5 7 7m0-7-7 7",
  up: "m4 10 4-4 4 4",
  down: "m4 6 4 4 4-4",
  plus: "M8 3.5v9M3.5 8h9",
  share: "M8 10V2.5M5 5l3-2.7L11 5M3 9v4.5h10V9",
  sidebar: "M2 3h12v10H2zM6 3v10",
  lock: "M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
};
