import { serveJob } from "../../base/worker.ts";
import { job } from "./printed.ts";
import { buffersOf } from "./reader.ts";

serveJob(job, buffersOf);
