import { serveJob } from "../../base/worker.ts";
import { job } from "./json.ts";
import { buffersOf } from "./reader.ts";

serveJob(job, buffersOf);
