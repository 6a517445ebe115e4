import { serveJob } from "../../base/worker.ts";
import { buffersOf } from "./reader.ts";
import { job } from "./text.ts";

serveJob(job, buffersOf);
