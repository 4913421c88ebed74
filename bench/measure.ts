'use strict';

const v8 = require('node:v8');

function median(values) {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Needs `node --expose-gc`. */
function heapUsed() {
  for (let passes = 0; passes < 3; passes++) global.gc();
  return v8.getHeapStatistics().used_heap_size;
}

/** Prints the result for bench/index.js to read. */
function report(measure) {
  measure().then((result) => console.log(JSON.stringify(result)));
}

const shortText = (index) => `job ${index}`;

module.exports = { median, heapUsed, report, shortText };
