import { serveJob } from "../../base/worker.ts";
import { job } from "./arrow.ts";
import { buffersOf } from "./reader.ts";

serveJob(job, buffersOf);
