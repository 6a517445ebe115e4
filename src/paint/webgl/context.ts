import { mat3 } from "gl-matrix";
import { Device } from "./device.ts";
import { addQuad, REPLACING_IMAGE } from "./image.ts";
import { Vertices } from "./vertices.ts";

/** What draws on the context. */
export interface Tenant {
  /** Everything made on the device is gone, or can be made again. */
  invalidate(): void;
}

/** What shows the context's canvas on the page. */
export interface Holder {
  /** Another needs the canvas: keep a copy of the picture. */
  surrender(canvas: HTMLCanvasElement): void;
}

/** Long enough for an element that is moved, or a page's next figure, to find the context still there. */
const LINGER_MS = 2000;

/** How long a context that no painter has used yet waits for data to load. */
const WARM_MS = 30_000;

/** Browsers do not restore a context that they dropped for a newer one, so a new canvas is tried after this long. */
const RESTORE_MS = 500;

let shared: SharedContext | undefined;

/** A page's policy does not change, and each try is reported as a violation. */
let forbidden: EvalError | undefined;

/**
 * The page's one GL canvas. Whoever drew last shows the canvas itself, and takes a copy only when another needs it: a
 * copy of every frame would double a frame's time where GL is software.
 */
export class SharedContext {
  /** None while the context is lost. */
  device: Device | undefined;
  #gl: WebGLRenderingContext | undefined;
  #canvas = document.createElement("canvas");
  #holder: Holder | undefined;
  readonly #tenants = new Set<Tenant>();
  #closing: ReturnType<typeof setTimeout> | undefined;
  #reopening: ReturnType<typeof setTimeout> | undefined;

  /** Throws if there is no WebGL, or if regl cannot compile its commands. */
  static get(): SharedContext {
    if (forbidden) throw forbidden;
    try {
      return (shared ??= new SharedContext());
    } catch (error) {
      if (error instanceof EvalError) forbidden = error;
      throw error;
    }
  }

  private constructor() {
    // Throws under a policy without `unsafe-eval`, before a context is paid for.
    Function("");
    this.#open();
    if (this.device?.software) rehearse(this.device);
    this.#closeAfter(WARM_MS);
  }

  join(tenant: Tenant): void {
    this.#tenants.add(tenant);
    clearTimeout(this.#closing);
  }

  leave(tenant: Tenant): void {
    if (this.#tenants.delete(tenant) && this.#tenants.size === 0) this.#closeAfter(LINGER_MS);
  }

  /** Notices a loss that sent no event, as when the canvas was in a frame that has been removed. */
  check(): void {
    if (this.device && this.#gl?.isContextLost()) this.#onLoss();
  }

  /** The canvas at a size in device pixels, for `holder` to draw on and to show. */
  take(holder: Holder, width: number, height: number): HTMLCanvasElement {
    const canvas = this.#canvas;
    if (this.#holder !== holder) this.#holder?.surrender(canvas);
    this.#holder = holder;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    this.device?.regl.poll();
    return canvas;
  }

  release(holder: Holder): void {
    if (this.#holder !== holder) return;
    this.#holder = undefined;
    this.#canvas.remove();
  }

  #open(): void {
    const canvas = this.#canvas;
    canvas.width = canvas.height = 1;
    const gl = canvas.getContext("webgl", { antialias: false, depth: false, preserveDrawingBuffer: true });
    if (!gl) throw new Error("This browser has no WebGL.");
    this.#gl = gl;
    canvas.addEventListener("webglcontextlost", (event) => {
      if (this.#gl !== gl) return;
      event.preventDefault();
      if (this.device) this.#onLoss();
    });
    canvas.addEventListener("webglcontextrestored", () => {
      if (this.#gl !== gl) return lose(gl);
      clearTimeout(this.#reopening);
      this.device = new Device(gl);
      this.#invalidate();
    });
    this.device = new Device(gl);
  }

  #onLoss(): void {
    this.#drop();
    this.#reopenAfter(RESTORE_MS);
  }

  #reopenAfter(delay: number): void {
    this.#reopening = setTimeout(() => {
      if (this.#holder) this.release(this.#holder);
      this.#gl = undefined;
      this.#canvas = document.createElement("canvas");
      try {
        this.#open();
      } catch {
        return this.#reopenAfter(2 * delay);
      }
      this.#invalidate();
    }, delay);
  }

  #invalidate(): void {
    for (const tenant of this.#tenants) tenant.invalidate();
  }

  #drop(): void {
    this.device?.regl.destroy();
    this.device = undefined;
  }

  #closeAfter(delay: number): void {
    this.#closing = setTimeout(() => {
      const gl = this.#gl;
      shared = this.#gl = undefined;
      clearTimeout(this.#reopening);
      this.#drop();
      if (gl) lose(gl);
    }, delay);
  }
}

/** Software GL compiles machine code at a program's first drawing, which it can do while the page reads its data. */
function rehearse(device: Device): void {
  const vertices = new Vertices(device, REPLACING_IMAGE);
  const image = device.regl.texture({ width: 2, height: 2 });
  addQuad(vertices, [-1, -1, 1, 1], [0, 0, 1, 1]);
  vertices.upload();
  vertices.draw({ projection: mat3.create(), image });
  device.regl._gl.flush();
  vertices.dispose();
  image.destroy();
}

function lose(gl: WebGLRenderingContext): void {
  gl.getExtension("WEBGL_lose_context")?.loseContext();
}
