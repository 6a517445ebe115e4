import { build as callback } from "../code/callback.ts";
import callbackCode from "../code/callback.ts?raw";
import { build as fields } from "../code/fields.ts";
import fieldsCode from "../code/fields.ts?raw";
import { build as groups } from "../code/groups.ts";
import groupsCode from "../code/groups.ts?raw";
import { build as product } from "../code/product.ts";
import productCode from "../code/product.ts?raw";
import { build as scales } from "../code/scales.ts";
import scalesCode from "../code/scales.ts?raw";
import { build as wide } from "../code/wide.ts";
import wideCode from "../code/wide.ts?raw";
import type { Entry } from "../entry.ts";

export const ALGEBRA: Entry[] = [
  {
    id: "product",
    name: "Product and sum",
    about:
      "One mapping times a sum of two layers. A function in a `field` becomes a column, so the spec stays plain JSON.",
    src: "gallery/health-income.csv",
    build: product,
    code: productCode,
  },
  {
    id: "wide",
    name: "Wide data",
    about:
      "A list of columns draws each as a series. `dims` colours them, `renamer` names them, and `direct` gives the rule its value.",
    src: "gallery/weather.csv",
    aspect: 2,
    build: wide,
    code: wideCode,
  },
  {
    id: "fields",
    name: "Fields",
    about:
      "`nonnumeric` makes categories of years, `sorter` orders the facets, and `fromContinuous` samples a colour map.",
    src: "gallery/gapminder.csv",
    aspect: 2,
    build: fields,
    code: fieldsCode,
  },
  {
    id: "scales",
    name: "Named scales",
    about:
      "A `field` of two columns, and a colour `scale` of its own for each layer. `clipped` colours what lies beyond a domain, and `dateTicks` labels the axis.",
    src: "gallery/weather.csv",
    aspect: 1.9,
    build: scales,
    code: scalesCode,
  },
  {
    id: "groups",
    name: "Data that is already grouped",
    about:
      "`pregrouped` takes an array for each series. `presorted` keeps the facets in the order given, and `verbatim` uses colours as they are written.",
    src: "gallery/gapminder.csv",
    aspect: 1.9,
    build: groups,
    code: groupsCode,
  },
  {
    id: "geofacet",
    name: "A function for each region",
    about:
      "`geofacet()` calls a function with each region's rows, for its layers and title. It throws for the District of Columbia, and the rest still draw.",
    src: "gallery/county-unemployment.csv",
    notes: ["facet-error"],
    build: callback,
    code: callbackCode,
  },
];
