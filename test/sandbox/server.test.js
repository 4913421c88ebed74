'use strict';

const assert = require('node:assert/strict');
const { once } = require('node:events');
const http = require('node:http');
const { json } = require('node:stream/consumers');

const { sendJson, startServer } = require('../../.sandboxbuild');
const { startFixture } = require('./fixture');

const BASE = '/api/app/test.fixture';

describe('the sandbox server', () => {
  let server;

  beforeEach(async () => {
    const home = await startFixture({ realClock: true });
    const page = ({ url, response }) => {
      if (url.pathname === '/page') sendJson(response, 200, 'page');
      return response.headersSent;
    };
    server = await startServer(home, { handlers: [page] });
    home.onStop(server.close);
  });

  async function call(path, { body, ...headers } = {}) {
    const options = { method: body ? 'POST' : 'GET', headers: { authorization: `Bearer ${server.token}`, ...headers } };
    const [response] = await once(http.request(server.url + path, options).end(body), 'response');
    return [response.statusCode, await json(response)];
  }

  it('serves the routes of the app and its widgets, and mounted handlers', async () => {
    assert.deepEqual(
      await call(`${BASE}/echo/a?q=%C3%A9`, { body: '\ufeff{"text":"é"}' }),
      [200, { params: { name: 'a' }, query: { q: 'é' }, body: { text: 'é' } }],
    );
    assert.deepEqual(await call(`${BASE}/widget/tile/?name=x`), [200, { tile: 'x' }]);
    assert.deepEqual(await call('/page'), [200, 'page']);
  });

  it('refuses a missing or wrong token, and another host name', async () => {
    assert.equal((await call(`${BASE}/echo`, { authorization: '' }))[0], 401);
    assert.equal((await call(`${BASE}/echo`, { authorization: 'Bearer wrong' }))[0], 401);
    assert.equal((await call(`${BASE}/echo`, { host: 'localhost.example' }))[0], 403);
    assert.equal((await call('/page', { host: 'localhost.example' }))[0], 403);
  });

  it('says what is wrong with a request', async () => {
    assert.deepEqual(await call(`${BASE}/refuse`), [400, { error: 'Not today' }]);
    assert.deepEqual(await call(`${BASE}/nothing`), [404, { error: 'No such route: GET /nothing' }]);
    assert.deepEqual(await call(`${BASE}/echo/a`, { body: ' '.repeat(2 ** 20 + 1) }), [413, { error: 'The body is larger than 1 MiB' }]);
    const [status, { error }] = await call(`${BASE}/echo/a`, { body: 'a=1' });
    assert.deepEqual([status, error], [400, 'Cannot read the body: line 1, column 1: expected a value, but found "a=1"']);
  });
});
