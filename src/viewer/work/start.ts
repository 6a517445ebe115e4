import { gridFromDesigner } from "../shared/handoff.ts";
import { readLink } from "../shared/link.ts";
import { EXAMPLE } from "./example.ts";
import type { Keeper } from "./keeper.ts";
import { openLinked, openWork, withGrid } from "./open.ts";
import { restore } from "./saved.ts";
import type { Session } from "./session.ts";

/** Opens the first of these that can be had: the link in the address, the user's last work, the example. */
export async function start(session: Session, keeper: Keeper): Promise<void> {
  const blank = session.work;
  const isBlank = (): boolean => session.work === blank && !session.touched;
  const [saved, grid] = await Promise.all([keeper.latest(), gridFromDesigner()]);
  await followLink(session);
  let failure = session.message;
  if (saved && isBlank()) await openWork(session, () => restore(saved));
  else if (saved)
    await restore(saved).then(
      (step) => session.past.unshift(step),
      () => undefined,
    );
  failure ??= session.message;
  if (isBlank()) await openLinked(session, EXAMPLE);
  if (!session.touched) session.say(failure ?? session.message);
  if (grid) session.edit((spec) => withGrid(spec, grid.cells));
  addEventListener("hashchange", () => followLink(session));
  // The browser may bring the page back as it was left, and run none of the above.
  addEventListener("pageshow", async ({ persisted }) => {
    const handed = persisted && (await gridFromDesigner());
    if (handed) session.edit((spec) => withGrid(spec, handed.cells));
  });
}

async function followLink(session: Session): Promise<void> {
  try {
    const linked = await readLink(location);
    if (linked) await openLinked(session, linked);
  } catch (error) {
    session.fail(error);
  }
}
