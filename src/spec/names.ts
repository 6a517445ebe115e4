/** What the names of columns tell about them. Only guesses rest on this. */

/** Whether a name has one of the words, be it written with spaces, underscores or capitals between them. */
function hasWord(words: string): (name: string) => boolean {
  const pattern = new RegExp(`(?:^|[^a-z])(?:${words})(?![a-z])`);
  return (name) => pattern.test(name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase());
}

export const namesCode = hasWord("\\w*fips|statefp|geoid|id|code|key|zip|iso|nuts|ags|insee|admin.level");
export const namesLatitude = hasWord("lat|latitude");
export const namesLongitude = hasWord("lon|lng|long(?!.)|longitude");
export const namesPosition = (name: string): boolean => namesLatitude(name) || namesLongitude(name);
export const namesRegion = hasWord(
  "region|state|country|county|province|district|borough|prefecture|canton|department|geo|entity|place|location|facet",
);
export const namesSeries = hasWord("series|group|line|sensor|station");
export const namesRate = hasWord("rate|percent|percentage|pct|share|ratio|proportion|per|%");
export const namesAverage = hasWord("mean|median|average|avg|index|rank|score|age");

/** A whole name, since `sales_per_year` is no time. */
export const namesStep = (name: string): boolean =>
  /^(x|t|time|timestamp|date|(fiscal.?|financial.?)?year|yr|quarter|month|week|day|hour|(time.)?period|step|jahr|année|año|ano)$/i.test(
    name,
  );

export const namesValue = (name: string): boolean => /^(y|value|obs.value)$/i.test(name);

const UNITS = [
  namesRate,
  hasWord("income|gdp|price|cost|wage|salary|revenue|usd|eur"),
  namesAverage,
  hasWord("pop|population"),
  hasWord("area|km|miles"),
  hasWord("temp|temperature|tmin|tmax"),
  hasWord("total"),
];

/** A number that is the same for names that suggest the same unit, and -1 where they suggest none. */
export function unitOf(name: string): number {
  return UNITS.findIndex((test) => test(name));
}
