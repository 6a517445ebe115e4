/** Where the panels lie under the figure, as in page.css. */
export const narrow = matchMedia("(max-width: 760px)");
