import type { Devices } from '../devices/devices';
import type { Zones } from '../devices/zones';
import type { FlowEngine } from '../flows/flow-engine';
import { uuidOf } from '../ids';
import { HttpError } from '../server/http';
import { isRecord, messageOf, Values } from '../values';
import type { CardContext } from './card-json';
import { deviceJson, zoneJson } from './device-json';
import type { Dialect } from './dialect';
import { flowJson } from './flow-json';

export interface Contents {
  devices: Devices;
  zones: Zones;
  flows: FlowEngine;
}

export interface Route {
  method: string;
  /** What follows `/api/manager`. */
  path: RegExp;
  scope?: string;
  answer(params: string[], body: unknown): unknown;
}

function withId<T extends { id?: unknown }>(items: T[], id: string | undefined): T {
  const item = items.find((candidate) => candidate.id === id);
  if (!item) throw new HttpError(404, `Not Found: ${id}`);
  return item;
}

/** A list, which is an object keyed by id, and one item of it. */
function readable<T extends { id?: unknown }>(path: string, scope: string, items: () => T[], json: (item: T) => Values): Route {
  return {
    method: 'GET',
    path: new RegExp(`^${path}(?:/([^/]*))?$`),
    scope,
    answer: ([id]) => (id ? json(withId(items(), id)) : Object.fromEntries(items().map((item) => [item.id, json(item)]))),
  };
}

/** What an app's token has no scope for. The sandbox can only refuse it. */
function beyondAnApp(method: string, path: RegExp, scope: string): Route {
  return { method, path, scope, answer: () => Promise.reject(new HttpError(501, 'The sandbox does not do this')) };
}

async function setCapability(devices: Devices, [id, capability = '']: string[], body: unknown): Promise<Values> {
  const device = withId(devices.all, id);
  if (!device.has(capability)) throw new HttpError(404, `Invalid Capability: ${capability}`);
  if (!isRecord(body) || !('value' in body)) throw new HttpError(400, 'Missing Parameter: value');
  try {
    if (device.definitionOf(capability).setable === false) throw new Error(`Capability Not Setable: ${capability}`);
    device.assertTakes(capability, body.value);
  } catch (error) {
    throw new HttpError(400, messageOf(error));
  }
  await device.set(capability, body.value, isRecord(body.opts) ? body.opts : {});
  return {};
}

function flowsAsJson(flows: FlowEngine, dialect: Dialect, advanced: boolean): Values[] {
  const context: CardContext = {
    ...dialect,
    isVariable: (name) => flows.variables.has(name),
    tagsOf: (type, card) => (flows.cards.manifestOf(type, card).tokens ?? []).map(({ name }) => name),
    flowCalled(name) {
      const flow = flows.all.find((candidate) => candidate.name === name);
      return { id: flow?.id ?? uuidOf('gone'), name, type: flow?.definition.advanced ? 'advanced' : 'standard' };
    },
  };
  return [
    ...flows.all.filter(({ definition }) => Boolean(definition.advanced) === advanced).map((flow) => flowJson(flow, context)),
    ...[...flows.raw].filter((flow) => 'cards' in flow === advanced),
  ];
}

export function routesOf({ devices, zones, flows }: Contents, dialect: Dialect, scopes: () => string[]): Route[] {
  const session = (): Values => ({ id: uuidOf('session'), type: 'APP', scopes: scopes(), intersectedScopes: scopes() });
  return [
    { method: 'GET', path: /^\/sessions\/session\/me$/, answer: session },
    readable('/devices/device', 'homey.device.readonly', () => devices.all, (device) => deviceJson(device, dialect)),
    readable('/zones/zone', 'homey.zone.readonly', () => zones.all, (zone) => zoneJson(zone, zones)),
    readable('/flow/flow', 'homey.flow.readonly', () => flowsAsJson(flows, dialect, false), (flow) => flow),
    readable('/flow/advancedflow', 'homey.flow.readonly', () => flowsAsJson(flows, dialect, true), (flow) => flow),
    {
      method: 'PUT',
      path: /^\/devices\/device\/([^/]+)\/capability\/([^/]+)$/,
      scope: 'homey.device.control',
      answer: (params, body) => setCapability(devices, params, body),
    },
    beyondAnApp('POST', /^\/flow\/(advanced)?flow\/[^/]+\/trigger$/, 'homey.flow.start'),
    beyondAnApp('POST', /^\/moods\/mood\/[^/]+\/set$/, 'homey.mood.set'),
    ...['POST', 'PUT', 'DELETE'].flatMap((method) => [
      beyondAnApp(method, /^\/flow\//, 'homey.flow'),
      beyondAnApp(method, /^\/devices\//, 'homey.device'),
      beyondAnApp(method, /^\/zones\//, 'homey.zone'),
      beyondAnApp(method, /^\/logic\//, 'homey.logic'),
    ]),
  ];
}
