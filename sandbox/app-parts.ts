/** What the command needs of the running app. The sandbox is built apart from it, and so cannot import its types. */

export interface Message {
  text: string;
  kind: string;
  queue: { name: string };
  options: { source: string };
}

export interface Ending {
  outcome: string;
  reason?: string;
  error?: unknown;
}

interface QueueEvents {
  placed: { message: Message };
  started: { message: Message; attempts: number };
  stopping: { message: Message };
  ended: { message: Message; ending: Ending };
  stuck: { message: Message };
  skipped: { queue: Message['queue'] };
}

export interface AppParts {
  queues: { on<Type extends keyof QueueEvents>(type: Type, listener: (event: QueueEvents[Type]) => void): void };
  check: { findings(options: { fresh: boolean }): Promise<{ findings: Array<{ text: string }> }> };
  runs: { troubles(): unknown[] };
  triggers: { usage(): { backlog: number }; unheard: { onEnded(listener: (message: Message) => void): void } };
}

export function partsOf(home: { app: object }): AppParts {
  return home.app as AppParts;
}

/** Whether the device cards placed it. Its source is then the device. */
export function isDeviceJob({ kind }: Message): boolean {
  return kind === 'card_command' || kind === 'run';
}
