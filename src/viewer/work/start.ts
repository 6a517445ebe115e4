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
  // The user may drop a file at any moment.
  const isBlank = (): boolean => session.work === blank && !session.busy;
  const saved = await keeper.latest();
  if (isBlank()) await followLink(session);
  let failure = session.message;
  if (saved && isBlank()) await openWork(session, () => restore(saved));
  else if (saved)
    session.past.unshift(
      ...(await restore(saved).then(
        (step) => [step],
        () => [],
      )),
    );
  failure ??= session.message;
  if (isBlank()) await openLinked(session, EXAMPLE);
  session.say(failure ?? session.message);
  keeper.begin();
  addEventListener("hashchange", () => followLink(session));
  // The browser may bring the page back as it was left, and run none of this again.
  addEventListener("pageshow", ({ persisted }) => persisted && takeDesignedGrid(session));
  await takeDesignedGrid(session);
}

async function takeDesignedGrid(session: Session): Promise<void> {
  const grid = await gridFromDesigner();
  if (grid) session.edit((spec) => withGrid(spec, grid.cells));
}

async function followLink(session: Session): Promise<void> {
  try {
    const linked = await readLink(location);
    if (linked) await openLinked(session, linked);
  } catch (error) {
    session.fail(error);
  }
}
