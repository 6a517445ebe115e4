import { serveJob } from "../../base/worker.ts";
import { layOut } from "./layout.ts";

serveJob(layOut);
