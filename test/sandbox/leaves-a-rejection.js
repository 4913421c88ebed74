'use strict';

// Run by support.test.js, which expects the first test to fail.

const { startFixture } = require('./fixture');

describe('a careless suite', () => {
  it('leaves a rejection', async () => {
    await startFixture();
    Promise.reject(new Error('Forgotten'));
  });

  it('comes after it', () => startFixture());
});
