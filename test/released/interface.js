'use strict';

/** An argument, tag or setting with its type, and each of its choices. */
function field({ id, name = id, type, values = [] }) {
  return [`${name}:${type}`, ...values.map((value) => `${name}=${value.id}`)];
}

const settingsOf = (list = []) => list.flatMap((one) => (one.type === 'group' ? settingsOf(one.children) : field(one)));
const routesOf = (api) => Object.values(api).map(({ method, path }) => `${method}:${path}`);

/** All the ids in a manifest that a user's Flows, devices and scripts rely on, by the thing that they belong to. */
function interfaceOf({ flow, api, drivers, widgets, capabilities = {} }) {
  const parts = { routes: routesOf(api), capabilities: Object.keys(capabilities) };
  for (const [kind, cards] of Object.entries(flow)) {
    for (const { id, args = [], tokens = [] } of cards) {
      parts[`${kind} ${id}`] = [...args.flatMap(field), ...tokens.flatMap(field).map((tag) => `tag:${tag}`)];
    }
  }
  for (const { id, capabilities: own, settings, zwave } of drivers) {
    const nodes = Object.entries(zwave?.multiChannelNodes ?? {});
    parts[`driver ${id}`] = [...own, ...settingsOf(settings)];
    for (const [number, node] of nodes) parts[`driver ${id} ${number}`] = [...node.capabilities, ...settingsOf(node.settings)];
  }
  for (const [id, widget] of Object.entries(widgets)) parts[`widget ${id}`] = [...settingsOf(widget.settings), ...routesOf(widget.api)];
  return parts;
}

module.exports = { interfaceOf };
