'use strict';

/* eslint-disable no-bitwise -- a random generator is made of them */

/** Chance that repeats itself for a seed (xorshift32). */
class Dice {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) || 1;
  }

  /** From 0 up to 1. */
  next() {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  below(limit) {
    return Math.floor(this.next() * limit);
  }

  chance(probability) {
    return this.next() < probability;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }
}

module.exports = { Dice };
