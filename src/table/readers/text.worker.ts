import { serveJob } from "../../base/worker.ts";
import { job } from "./text.ts";
import { buffersOf } from "./reader.ts";

serveJob(job, buffersOf);
