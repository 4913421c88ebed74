'use strict';

/** What is wrong with a message's story, if anything. */
function faultOf({ kind, ended, heard, lost, mayGoUnheard }) {
  if (ended > 1 || heard > 1) return 'ended twice';
  if (lost) return ended + heard > 0 ? 'came back after a restart, although it was in memory' : null;
  if (ended + heard === 0) return 'never ended';
  return kind === 'message' && heard === 0 && !mayGoUnheard ? 'ended without a trigger' : null;
}

/**
 * The books of one day, kept outside the app. They join three accounts: what the cards and routes said they had accepted,
 * what the engine says it placed and ended, and the endings that Flows heard of.
 */
class Ledger {
  /** `isPersistent` says by a queue's name what the user has asked for. The app is not asked. */
  constructor(isPersistent, complain) {
    this.isPersistent = isPersistent;
    this.complain = complain;
    this.entries = new Map();
    this.promised = [];
    this.totals = { accepted: 0, handled: 0, failed: 0, dequeued: 0, lost: 0, carriedOver: 0 };
  }

  /** A card or route has accepted this text, which is one line and unique. */
  promise(text) {
    this.promised.push(text);
  }

  /** Takes an event of the engine. Device events, commands and turns are known in no other way. */
  follow({ type, message, ending }) {
    if (type === 'placed') {
      const { id, kind, text, queue, options } = message;
      if (this.entries.has(id)) this.complain(`the id ${id} was given twice`);
      this.entries.set(id, { kind, text, queue: queue.name, source: options.source, ended: 0, heard: 0, lost: false });
    } else if (type === 'updated') {
      this.entryOf(message.id).text = message.text;
    } else if (type === 'ended') {
      const entry = this.entryOf(message.id);
      entry.ended += 1;
      entry.outcome = ending.outcome;
    }
  }

  /** A Flow has heard of an ending. */
  hear(outcome, { id, message }) {
    const entry = this.entryOf(id);
    entry.heard += 1;
    // What ends while the app starts is over before `follow` can listen.
    entry.outcome ??= outcome;
    if (entry.outcome !== outcome || entry.text !== message) this.complain(`${id} reached a Flow with another outcome or text`);
  }

  isOver(id) {
    const { outcome, lost } = this.entryOf(id);
    return Boolean(outcome || lost);
  }

  powerCut() {
    for (const entry of this.entries.values()) {
      if (entry.outcome) entry.mayGoUnheard = true;
      else if (entry.kind === 'message' && this.isPersistent(entry.queue)) this.totals.carriedOver += 1;
      else entry.lost = true;
    }
  }

  /** Closes the books when the queues are empty, and gives the day's entries. */
  audit() {
    const entries = [...this.entries.values()];
    for (const [id, entry] of this.entries) {
      const fault = faultOf(entry);
      if (fault) this.complain(`the ${entry.kind} ${id} in "${entry.queue}" ${fault}`);
      else this.totals[entry.lost ? 'lost' : entry.outcome] += 1;
    }
    const lines = new Set(entries.flatMap(({ text }) => text.split('\n')));
    for (const text of this.promised.splice(0)) {
      if (!lines.has(text)) this.complain(`"${text}" was accepted, but never placed`);
    }
    this.totals.accepted += entries.length;
    this.entries.clear();
    return entries;
  }

  entryOf(id) {
    if (!this.entries.has(id)) this.complain(`${id} turned up, but was not placed today`);
    return this.entries.get(id) ?? {};
  }
}

module.exports = { Ledger };
