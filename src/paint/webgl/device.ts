import type { DrawCommand, Elements, Regl } from "regl";
import createRegl from "regl/dist/regl.unchecked.js";
import prelude from "../../../shaders/prelude.glsl?raw";

export interface Program {
  readonly vert: string;
  readonly frag: string;
  /** The floats in each attribute, in the order of a vertex. One named `color` is a `Color` in a single word. */
  readonly attributes: Readonly<Record<string, number>>;
  readonly uniforms: readonly string[];
  readonly primitive?: "points";
  /** Whether it writes its pixels as they are, without blending. */
  readonly replaces?: boolean;
}

/** 32-bit words in one vertex. */
export function wordsOf(program: Program): number {
  return Object.values(program.attributes).reduce((sum, size) => sum + size);
}

/** A live GL context, with what all painters share in it. It ends when the context is lost. */
export class Device {
  readonly regl: Regl;
  /** Whether GL runs on the CPU, where a triangle costs about as much as our own code takes for 200 pixels. */
  readonly software: boolean;
  /** The longest side of a canvas or a texture. */
  readonly limit: number;
  readonly #commands = new Map<Program, DrawCommand>();
  readonly #quads: Elements;
  #quadCount = 0;

  constructor(gl: WebGLRenderingContext) {
    const named = gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL;
    this.software = /swiftshader|llvmpipe|softpipe|software|basic render/i.test(gl.getParameter(named ?? gl.RENDERER));
    this.regl = createRegl({ gl, extensions: ["oes_element_index_uint"], optionalExtensions: ["oes_texture_float"] });
    if (!this.regl) throw new Error("This browser's WebGL has no 32-bit indices.");
    const { maxTextureSize, maxRenderbufferSize, maxViewportDims } = this.regl.limits;
    this.limit = Math.min(maxTextureSize, maxRenderbufferSize, ...maxViewportDims);
    this.#quads = this.regl.elements({ primitive: "triangles", type: "uint32", length: 0 });
  }

  /** Whether vertex shaders can read tables of floats, which every mesh needs. */
  get meshes(): boolean {
    return this.regl.hasExtension("oes_texture_float") && this.regl.limits.maxVertexTextureUnits > 1;
  }

  /** The triangles of at least `count` quads, each of four vertices in the order of a Z. */
  quads(count: number): Elements {
    if (count > this.#quadCount) {
      this.#quadCount = Math.ceil(count * 1.25);
      const data = new Uint32Array(6 * this.#quadCount);
      for (let i = 0; i < data.length; i++) data[i] = 4 * Math.floor(i / 6) + (i % 3) + (i % 6 > 2 ? 1 : 0);
      this.#quads({ data, primitive: "triangles", type: "uint32" });
    }
    return this.#quads;
  }

  /** Takes the program's uniforms, and `buffer`, `elements`, `count` and `projection`. */
  command(program: Program): DrawCommand {
    let command = this.#commands.get(program);
    if (!command) this.#commands.set(program, (command = this.#compile(program)));
    return command;
  }

  #compile(program: Program): DrawCommand {
    const prop = (name: string) => this.regl.prop<Record<string, never>, string>(name);
    const stride = 4 * wordsOf(program);
    let end = 0;
    const attributes = Object.entries(program.attributes).map(([name, words]) => {
      const form = name === "color" ? { size: 4, type: "uint8", normalized: true } : { size: words, type: "float" };
      end += 4 * words;
      return [name, { buffer: prop("buffer"), stride, offset: end - 4 * words, ...form }];
    });
    return this.regl({
      vert: `#define VERTEX\n${prelude}${program.vert}`,
      frag: prelude + program.frag,
      attributes: Object.fromEntries(attributes),
      uniforms: Object.fromEntries(["projection", ...program.uniforms].map((name) => [name, prop(name)])),
      ...(program.primitive ? { primitive: program.primitive } : { elements: prop("elements") }),
      count: prop("count"),
      depth: { enable: false },
      blend: { enable: !program.replaces, func: { src: "one", dst: "one minus src alpha" } },
    });
  }
}
