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
  setVAOEmulated: NOTHING,
  // Commands called with an array of props, or as a scope.
  emitBatchProc: NOTHING,
  emitScopeProc: NOTHING,
  // Viewports, attribute locations and context variables in a command.
  parseViewportScissor: "{ return {} }",
  parseAttribLocations: "{ return null }",
  parseContext: "{ return {} }",
  // Its own frame loop, and its own recovery of a lost context.
  frame: NOTHING,
  addListener: NOTHING,
  handleContextRestored: NOTHING,
  restoreBuffers: NOTHING,
  restoreTextures: NOTHING,
  restoreShaders: NOTHING,
  // Arrays of its own making, and changes to a part of a buffer or to a texture's size.
  createPool: "{ return {} }",
  flattenArray: NOTHING,
  subdata: NOTHING,
  resize: NOTHING,
};

/** Conditions that never hold for the painter, as regl writes them. The minifier then drops what they guard. */
const NEVER = [
  // Options other than a context.
  "typeof args === 'string'",
  "isHTMLElement(args)",
  "isWebGLContext(args)",
  "!gl",
  // Data other than typed arrays.
  "Array.isArray(data)",
  "isNumericArray(data)",
  "isNDArrayLike(data)",
  "isRectArray(data)",
  "isCanvasElement(data) || isOffscreenCanvas(data) || isContext2D(data)",
  "isBitmap(data)",
  "isImageElement(data)",
  "isVideoElement(data)",
  // Compressed, copied and mipmapped textures.
  ...["s3tc", "atc", "pvrtc", "etc1"].map((kind) => `extensions.webgl_compressed_texture_${kind}`),
  "info.compressed",
  "info.needsCopy",
  "options.copy",
  "Array.isArray(options.mipmap)",
  "'mipmap' in options",
  "'wrap' in options",
  // Profiling, vertex array objects and instances.
  "config.profile",
  "S_PROFILE in staticOptions",
  "S_PROFILE in dynamicOptions",
  "S_VAO in staticOptions",
  "S_VAO in dynamicOptions",
  "vaoActive",
  "extVAO()",
  "extInstancing",
  "extInstancing && (typeof INSTANCES !== 'number' || INSTANCES >= 0)",
  "extDrawBuffers",
  // Uniforms and elements that are not props.
  "isStatic(arg)",
  "S_ELEMENTS in staticOptions",
  "isStatic(elements)",
  "isBatchInnerLoop",
];

/** GL states that keep their defaults. Every command would compile code to look after each. */
const STATE =
  /S_(DEPTH_(FUNC|RANGE)|BLEND_(EQUATION|COLOR)|(STENCIL|POLYGON|CULL|SAMPLE)_\w+|FRONT_FACE|COLOR_MASK|LINE_WIDTH)\b/;

/** The starts of statements and cases that go. */
const DROPPED = [
  new RegExp(`^(state(Flag|Variable)\\(|case )${STATE.source}`),
  /^(TYPE_SIZES|FORMAT_SIZES\w*|textureTypeSizes|textureFormatChannels)\[/,
  /^REGLVAO\.prototype/,
];

/** Commands that regl compiles as it starts, and that nothing here calls. */
const UNUSED_COMMAND = /^compileProcedure\(\{\s*(\}|framebuffer)/;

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
        const edits = [];
        const visit = (node) => {
          const body = node.type === "FunctionDeclaration" ? node.body : node.init?.body;
          const test = node.test && code.slice(node.test.start, node.test.end);
          if (body && Object.hasOwn(BODIES, node.id?.name))
            return edits.push([node.id.name, body, BODIES[node.id.name]]);
          const start = code.slice(node.start, node.start + 60);
          const dropped =
            /^(SwitchCase|ExpressionStatement)$/.test(node.type) && DROPPED.find((one) => one.test(start));
          if (dropped) return edits.push([dropped, node, ""]);
          if (node.type === "CallExpression" && UNUSED_COMMAND.test(start))
            return edits.push([UNUSED_COMMAND, node, "null"]);
          if (NEVER.includes(test)) edits.push([test, node.test, "false"]);
          for (const child of Object.values(node).flat()) if (child?.type) visit(child);
        };
        visit(parseAst(code));
        const lost = [...Object.keys(BODIES), ...NEVER, ...DROPPED, UNUSED_COMMAND].filter(
          (name) => !edits.some(([found]) => found === name),
        );
        if (lost.length > 0) this.error(`regl has no ${lost.join(", ")}. Update scripts/build/slim-regl.mjs.`);
        for (const [, { start, end }, text] of edits.toSorted(([, a], [, b]) => b.start - a.start)) {
          code = code.slice(0, start) + text + code.slice(end);
        }
        return { code, map: null };
      },
    },
  };
}
