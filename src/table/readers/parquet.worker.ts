import { serveJob } from "../../base/worker.ts";
import { job } from "./parquet.ts";
import { buffersOf } from "./reader.ts";

serveJob(job, buffersOf);
