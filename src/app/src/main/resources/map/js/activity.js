/** @file Shows that the page is working, and what went wrong. */

import { byId } from "./dom.js";

const notice = byId("notice");
notice.onclick = clearNotice;
const notes = byId("notes");
notes.onclick = () => showNotes([]);
let running = 0;

/** @param {string[]} lines what the user should know about a result, in place of any earlier */
export function showNotes(lines) {
  notes.textContent = lines.join("\n");
}

export function clearNotice() {
  notice.textContent = "";
}

/**
 * Runs a task with the page marked busy, and shows its failure to the user.
 * @param {() => Promise<void>} task
 */
export async function attempt(task) {
  document.body.ariaBusy = String(++running > 0);
  try {
    await task();
  } catch (failure) {
    notice.textContent = failure instanceof Error ? failure.message : String(failure);
  } finally {
    document.body.ariaBusy = String(--running > 0);
  }
}

/**
 * Makes a task follow a drag: one run at a time, and one more if anything changed meanwhile. The
 * server never gets a queue of positions that are already stale.
 * @param {() => Promise<void>} task
 * @param {() => void} discard removes the last result when a run fails, so it cannot mislead
 * @returns {() => void} to be called on each change
 */
export function following(task, discard) {
  let stale = false;
  let active = false;
  const catchUp = async () => {
    // Changes that come together share one run.
    await Promise.resolve();
    while (stale) {
      stale = false;
      try {
        showNotes([]);
        await task();
        clearNotice();
      } catch (failure) {
        if (!stale) {
          active = false;
          discard();
          throw failure;
        }
      }
    }
    active = false;
  };
  return () => {
    stale = true;
    if (!active) {
      active = true;
      attempt(catchUp);
    }
  };
}
