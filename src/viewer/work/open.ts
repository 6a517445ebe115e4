import type { GridCell, Spec, TaskOptions, View } from "../../index.ts";
import type { Linked } from "../shared/link.ts";
import { isLocal, nameOf, shapesLayer, shapesSource, withSource } from "../shared/references.ts";
import { fileAddress } from "./address.ts";
import { carriedSpecs, ownChoices } from "./carry.ts";
import { cellsOf, type Classified, classify, type Given, givenFiles } from "./classify.ts";
import type { Session } from "./session.ts";
import type { Drawn } from "./stage.ts";
import { localsOf, newId, withSpec, type Work, workOf } from "./work.ts";

type ByKind = { [Kind in Classified["kind"]]?: Classified & { kind: Kind } };

/** How many layers of a boundary file are tried against the open table. */
const MOST_LAYERS = 4;

/** Opens tables, boundaries, grids and specs, one of each at most. With `isGrid`, the file must be a grid. */
export function openFiles(session: Session, files: readonly File[], isGrid = false): Promise<void> {
  return session.open(async (task) => take(session, await givenFiles(files), task, isGrid));
}

export function openUrl(session: Session, link: string): Promise<void> {
  return session.open(async (task) => {
    const reference = fileAddress(link);
    await take(session, [{ reference, blob: await session.stage.sources.download(reference, task) }], task);
  });
}

/** Pasted text is a link if it is one line that starts like one, and otherwise the content of a file. */
export function openText(session: Session, text: string): Promise<void> {
  if (/^https?:\/\/\S+$/.test(text.trim())) return openUrl(session, text);
  return openFiles(session, [new File([text], "Pasted data")]);
}

/** Opens a work with its view. If its files cannot be had, the work that is open stays. */
export function openWork(session: Session, load: () => Promise<{ work: Work; view?: View }>): Promise<void> {
  return session.open(async (task) => {
    const { work, view = {} } = await load();
    // An element that is on no page checks the view and draws nothing.
    document.createElement("geo-facet").view = view;
    if (localsOf(work).every((reference) => work.files.has(reference))) await session.stage.read(work, task);
    task.signal?.throwIfAborted();
    await session.adopt([work], view);
  });
}

/** A link that names only a URL may be to a file of any kind. */
export function openLinked(session: Session, linked: Linked): Promise<void> {
  if (linked.src && !isLocal(linked.src) && !linked.spec && !linked.view) return openUrl(session, linked.src);
  return openWork(session, async () => ({ work: workOf(linked), view: linked.view }));
}

export function withGrid({ facet: _facet, ...spec }: Spec, grid: string | GridCell[]): Spec {
  return { ...spec, grid };
}

async function take(session: Session, given: readonly Given[], task: TaskOptions, isGrid = false): Promise<void> {
  const kinds: ByKind = {};
  for (const file of given) {
    const found = await classify(file, isGrid);
    const rival = kinds[found.kind];
    if (rival) {
      const names = `${nameOf(rival.reference)} and ${nameOf(file.reference)}`;
      throw new Error(`${names} are files of one kind. Open one at a time, or a table with its grid or boundaries.`);
    }
    Object.assign(kinds, { [found.kind]: found });
  }
  const isAsked = session.missing.length > 0 && !kinds.spec && !kinds.grid;
  const works = isAsked ? [supplied(session.work, kinds)] : await candidates(session, kinds, task);
  task.signal?.throwIfAborted();
  const before = session.work;
  await session.adopt(works, !isAsked && (kinds.table || kinds.shapes) ? {} : undefined, fits);
  if (before.src !== undefined && session.work.src === undefined && !session.fault) {
    const text = `These boundaries do not match the regions of ${nameOf(before.src)}, so they are shown with their own values.`;
    session.say({ text, offersUndo: true });
  }
  // The spec holds only the grid's cells, so what its reader had to say is said now.
  const unsaid = kinds.grid?.grid.notes.filter((note) => !session.drawn?.notes.some(({ kind }) => kind === note.kind));
  if (unsaid?.length) session.say({ text: unsaid.map(({ message }) => message).join("\n") });
}

/** A few regions can match by chance: Georgia is a state and a country. */
const fits = ({ facets, unmatched }: Drawn): boolean => unmatched.length <= facets.length;

/** The work of a link, with the files that it asked for, whatever they are called here. */
function supplied(work: Work, { table, shapes }: ByKind): Work {
  const spec = shapes ? { ...work.spec, shapes: withSource(work.spec.shapes, shapes.reference) } : work.spec;
  return { ...work, src: table?.reference ?? work.src, spec, files: filesWith(work, table, shapes) };
}

function filesWith({ files }: Work, ...given: (Given | undefined)[]): Map<string, Blob> {
  const own = given.flatMap((file) => (file && isLocal(file.reference) ? [[file.reference, file.blob] as const] : []));
  return new Map([...files, ...own]);
}

/** The works to try, best first. Each file is read here, so that a bad one changes nothing. */
async function candidates(session: Session, { table, shapes, grid, spec }: ByKind, task: TaskOptions): Promise<Work[]> {
  const { sources, contents } = session.stage;
  const outlines =
    shapes && (await sources.boundaries(shapes.reference, shapes.blob, shapesLayer(spec?.spec.shapes), task));
  const read = table && (await sources.table(table.reference, table.blob, spec?.spec.read, task));
  const { work } = session;
  const files = filesWith(work, table, shapes);
  const dressed = (base: Spec): Spec => {
    const { grid: _grid, facet: _facet, aliases: _aliases, ...rest } = base;
    const old = spec || shapesSource(base.shapes) === shapes?.reference ? base.shapes : undefined;
    const shaped = shapes ? { ...(spec ? base : rest), shapes: withSource(old, shapes.reference) } : base;
    return grid ? withGrid(shaped, cellsOf(grid.grid)) : shaped;
  };
  const fresh = (src: string | undefined, base: Spec): Work => ({
    id: newId(),
    src,
    spec: dressed(base),
    held: [],
    files,
  });

  // An atlas may hold counties first, and the table's states after them.
  const inOtherLayers = (first: Work): Work[] =>
    shapes && outlines
      ? outlines.layers
          .slice(1, MOST_LAYERS)
          .map((layer) => withSpec(first, { ...first.spec, shapes: { source: shapes.reference, layer } }))
      : [];

  if (table && read) {
    const specs = spec ? [spec.spec] : carriedSpecs(ownChoices(work), contents.table, read);
    const works = specs.map((base) => fresh(table.reference, base));
    const plainest = works[works.length - 1];
    const others = spec ? [] : inOtherLayers(plainest);
    // Where no layer fits, it is the first one's picture or fault that stays.
    return others.length > 0 ? [...works, ...others, { ...plainest }] : works;
  }
  const changed = { ...withSpec(work, dressed(spec?.spec ?? work.spec)), files };
  if (!shapes || spec) return [changed];
  const { layout } = work.spec;
  const whole = fresh(undefined, layout ? { layout } : {});
  // A layer of one feature, such as all land, has no regions.
  const alone = (outlines?.collection.features.length === 1 && inOtherLayers(whole)[0]) || whole;
  return work.src === undefined ? [alone] : [changed, ...inOtherLayers(changed), alone];
}
