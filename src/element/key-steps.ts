/** What one key zooms by. */
export const ZOOM_STEP = 1.5;
/** What one key pans by, as a share of the panel or the map. */
export const PAN_STEP = 0.2;
