import { StrictMode, useState } from "react";
import { GeoFacet } from "./GeoFacet.tsx";

const rowsOf = (states) => states.flatMap((state) => [1, 2, 3].map((day) => ({ state, day, rate: day * day })));
const SPEC = { region: "state", grid: "us_states", layers: [{ mark: "line", x: "day", y: "rate" }] };

export function App() {
  const [data, setData] = useState(() => rowsOf(["CA", "NV"]));
  const [region, setRegion] = useState("nothing");
  return (
    <StrictMode>
      <button onClick={() => setData(rowsOf(["CA", "NV", "OR"]))}>Add Oregon</button>
      <GeoFacet data={data} spec={SPEC} heading={`Selected ${region}`} onSelect={setRegion} />
    </StrictMode>
  );
}
