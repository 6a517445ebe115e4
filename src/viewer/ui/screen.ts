// The shapes of screen that change the page. page.css and panels.css have the same queries.

/** The panels lie under the figure. */
export const stacked = matchMedia("(max-width: 600px), (max-width: 1000px) and (orientation: portrait)");

/** The toolbar is short of room. */
export const narrow = matchMedia("(max-width: 1000px)");

/** A phone on its side. */
export const low = matchMedia("(max-height: 480px)");
