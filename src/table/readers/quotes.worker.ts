import { serveJob } from "../../base/worker.ts";
import { job } from "./quotes.ts";
import { buffersOf } from "./reader.ts";

serveJob(job, buffersOf);
