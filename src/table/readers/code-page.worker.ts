import { serveJob } from "../../base/worker.ts";
import { job } from "./code-page.ts";
import { buffersOf } from "./reader.ts";

serveJob(job, buffersOf);
