import { serveJob } from "../../base/worker.ts";
import { job } from "./xlsx.ts";
import { buffersOf } from "./reader.ts";

serveJob(job, buffersOf);
