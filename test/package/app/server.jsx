import { renderToString } from "react-dom/server";
import { App } from "./App.jsx";

const head = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./hydrate.jsx"></script>';
console.log(`${head}<main>${renderToString(<App />)}</main>`);
