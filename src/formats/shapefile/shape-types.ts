/** The codes of flat shapes. Adding `WITH_Z` or `WITH_M` gives those with heights or with measures. */
export const [NULL_SHAPE, POINT, LINE, POLYGON, MULTIPOINT] = [0, 1, 3, 5, 8];

export const [WITH_Z, WITH_M] = [10, 20];

/** Of a .shp and of a .shx alike. */
export const HEADER_BYTES = 100;
