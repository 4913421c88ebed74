'use strict';

// Stands in for Homey's own /homey.js, with the calls that this app's page and widget use.
// The frame's address gives `token`, and for a widget `theme` and `settings`.

(async () => {
  const { origin } = document.currentScript.dataset;
  const query = new URLSearchParams(window.location.search);
  const token = query.get('token');
  const page = document.documentElement;

  async function call(method, url, body) {
    const headers = { Authorization: `Bearer ${token}` };
    const response = await fetch(url, { method, headers, body: method === 'GET' ? undefined : JSON.stringify(body) });
    const reply = await response.json();
    if (!response.ok) throw new Error(reply.error);
    return reply;
  }

  /** After the page's own, as Homey does it. */
  function addStyles() {
    const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href: `/sandbox/homey-${origin}.css` });
    document.head.append(link);
    return new Promise((resolve) => link.addEventListener('load', resolve));
  }

  page.style.visibility = 'hidden';
  page.classList.toggle('homey-dark-mode', query.get('theme') === 'dark');
  const [app] = await Promise.all([call('GET', `/sandbox/app?token=${token}`), addStyles()]);
  const base = `/api/app/${app.id}`;
  // One stream for all frames, because a browser opens only six connections to a server.
  window.top.homeyEvents ??= new window.top.EventSource(`/sandbox/events?token=${token}`);

  const common = {
    ready() {
      page.style.visibility = '';
    },
    on(name, listener) {
      window.top.homeyEvents.addEventListener('message', (message) => {
        const { event, data } = JSON.parse(message.data);
        if (event === name) listener(data);
      });
    },
    __(key, tags = {}) {
      const text = key.split('.').reduce((node, part) => node?.[part], app.strings);
      if (typeof text !== 'string') throw new Error(`No text for ${key} in locales/`);
      return Object.entries(tags).reduce((filled, [tag, value]) => filled.replaceAll(`__${tag}__`, value), text);
    },
  };

  const settings = {
    ...common,
    api(method, path, body, callback) {
      call(method, base + path, body).then((result) => callback(null, result), callback);
    },
  };

  const widget = {
    ...common,
    ready({ height }) {
      common.ready();
      widget.setHeight(height);
    },
    setHeight(height) {
      window.frameElement?.style.setProperty('height', `${height}px`);
    },
    api: (method, path, body) => call(method, `${base}/widget/${window.location.pathname.split('/')[3]}${path}`, body),
    getSettings: () => JSON.parse(query.get('settings') ?? '{}'),
    hapticFeedback() {},
  };

  window.onHomeyReady({ settings, widget }[origin]);
})();
