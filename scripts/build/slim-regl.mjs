import { parseAst } from "vite";

const NOTHING = "{}";
const INERT = "{ return { cur: null, next: null, clear() {}, restore() {} } }";

const LIMITS = {
  maxAttributes: "MAX_VERTEX_ATTRIBS",
  maxRenderbufferSize: "MAX_RENDERBUFFER_SIZE",
  maxTextureSize: "MAX_TEXTURE_SIZE",
  maxTextureUnits: "MAX_TEXTURE_IMAGE_UNITS",
  maxVertexTextureUnits: "MAX_VERTEX_TEXTURE_IMAGE_UNITS",
  maxViewportDims: "MAX_VIEWPORT_DIMS",
  pointSizeDims: "ALIASED_POINT_SIZE_RANGE",
};
const queries = Object.entries(LIMITS).map(([name, constant]) => `${name}: gl.getParameter(gl.${constant})`);

/** New bodies for regl's functions, by their names. Before the painter uses one of these features, take it out here. */
const BODIES = {
  // A canvas and a context of regl's own making.
  createCanvas: NOTHING,
  createContext: NOTHING,
  // Its probes read a pixel back, which stalls the first draw.
  wrapLimits: `{ return { extensions: Object.keys(extensions).filter((name) => extensions[name]), maxColorAttachments: 1, maxDrawbuffers: 1, ${queries} } }`,
  // Cube maps and half floats.
  createTextureCube: NOTHING,
  convertToHalfFloat: NOTHING,
  // Drawing to anything but the canvas, and reading from it.
  wrapRenderbuffers: INERT,
  wrapFBOState: INERT,
  parseFramebuffer: "{ return null }",
  wrapReadPixels: NOTHING,
  // Profiling.
  createTimer: "{ return null }",
  emitProfile: NOTHING,
  // Vertex array objects.
  createVAO: NOTHING,
  // Commands called with an array of props, or as a scope.
  emitBatchProc: NOTHING,
  emitScopeProc: NOTHING,
};

/**
 * regl is one file that no bundler can shake, and a quarter of all that a line chart loads. This empties the parts
 * that the painter never calls. It fails if regl no longer has one of them.
 */
export function slimRegl() {
  return {
    name: "slim-regl",
    transform: {
      filter: { id: /regl\.unchecked\.js$/ },
      handler(code) {
        const found = new Map();
        const visit = (node) => {
          const body = node.type === "FunctionDeclaration" ? node.body : node.init?.body;
          if (body && Object.hasOwn(BODIES, node.id?.name)) found.set(node.id.name, body);
          else for (const child of Object.values(node).flat()) if (child?.type) visit(child);
        };
        visit(parseAst(code));
        const lost = Object.keys(BODIES).filter((name) => !found.has(name));
        if (lost.length > 0) this.error(`regl has no ${lost.join(", ")}. Update scripts/build/slim-regl.mjs.`);
        for (const [name, { start, end }] of [...found].toSorted(([, a], [, b]) => b.start - a.start)) {
          code = code.slice(0, start) + BODIES[name] + code.slice(end);
        }
        return { code, map: null };
      },
    },
  };
}
