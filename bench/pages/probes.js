// What the benchmarks and the painter's tests watch in a page.

/** Counts in all GL contexts from now on. `bytes` are uploaded, `held` are on the GPU, `live` are buffers and textures. */
export function countGl() {
  const counts = { draws: 0, vertices: 0, bytes: 0, held: 0, live: 0 };
  const watch = (name, note) => {
    const original = WebGLRenderingContext.prototype[name];
    WebGLRenderingContext.prototype[name] = function (...values) {
      note(values, this);
      return original.apply(this, values);
    };
  };
  const sizes = new WeakMap();
  const hold = (object, bytes) => {
    counts.held += bytes - (sizes.get(object) ?? 0);
    if (object) sizes.set(object, bytes);
  };
  watch("drawArrays", ([, , count]) =>
    Object.assign(counts, { draws: counts.draws + 1, vertices: counts.vertices + count }),
  );
  watch("drawElements", ([, count]) =>
    Object.assign(counts, { draws: counts.draws + 1, vertices: counts.vertices + count }),
  );
  for (const name of ["bufferData", "bufferSubData", "texImage2D", "texSubImage2D"]) {
    watch(name, (values) => (counts.bytes += values.find(ArrayBuffer.isView)?.byteLength ?? 0));
  }
  watch("bufferData", ([target, data], gl) => {
    const binding = target === gl.ARRAY_BUFFER ? gl.ARRAY_BUFFER_BINDING : gl.ELEMENT_ARRAY_BUFFER_BINDING;
    hold(gl.getParameter(binding), data.byteLength ?? data);
  });
  watch("texImage2D", ([, , , width, height, , , , data], gl) =>
    hold(gl.getParameter(gl.TEXTURE_BINDING_2D), data?.byteLength ?? 4 * width * height),
  );
  watch("copyTexImage2D", ([, , , , , width, height], gl) =>
    hold(gl.getParameter(gl.TEXTURE_BINDING_2D), 4 * width * height),
  );
  for (const kind of ["Buffer", "Texture"]) {
    watch(`create${kind}`, () => counts.live++);
    watch(`delete${kind}`, ([object]) => {
      counts.live--;
      hold(object, 0);
    });
  }
  return counts;
}

function everything(root, selector) {
  const hosts = [...root.querySelectorAll("geo-facet")].map(({ shadowRoot }) => shadowRoot);
  return [root, ...hosts].flatMap((scope) => [...scope.querySelectorAll(selector)]);
}

/** A checksum of the marks: the pixels of the first canvases, or where there are none, the first paths. */
export function checksum(root) {
  const canvases = everything(root, "canvas").slice(0, 3);
  let values = new TextEncoder().encode(
    everything(root, "path")
      .slice(0, 3)
      .map((path) => path.getAttribute("d"))
      .join(),
  );
  if (canvases.length > 0) {
    const context = new OffscreenCanvas(800, 500).getContext("2d", { willReadFrequently: true });
    for (const canvas of canvases) context.drawImage(canvas, 0, 0, 800, 500);
    values = new Int32Array(context.getImageData(0, 0, 800, 500).data.buffer);
  }
  return values.reduce((sum, value) => (Math.imul(sum, 31) + value + (value >>> 16)) | 0, 0);
}

/** Gives a function that says how long the longest task since now has been. Browsers report none under 50 ms. */
export function watchTasks() {
  let longest = 0;
  const note = (entries) => entries.forEach(({ duration }) => (longest = Math.max(longest, duration)));
  const observer = new PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ type: "longtask" });
  return () => {
    note(observer.takeRecords());
    return longest;
  };
}
