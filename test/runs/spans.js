'use strict';

/** Stretches of time. The last one may end in the future. */
class Spans {
  all = [];

  open(ms = Infinity) {
    this.close();
    this.all.push([performance.now(), performance.now() + ms]);
  }

  close() {
    const last = this.all.at(-1);
    if (last) last[1] = Math.min(last[1], performance.now());
  }

  has(at) {
    return this.all.some(([from, to]) => from <= at && at < to);
  }
}

/** The stretches between the moments at which any of these spans begins or ends. */
function stretches(spans) {
  const edges = [...new Set(spans.flatMap(({ all }) => all.flat()))].filter(Number.isFinite).sort((a, b) => a - b);
  return edges.slice(1).map((to, index) => ({ at: edges[index], ms: to - edges[index] }));
}

module.exports = { Spans, stretches };
