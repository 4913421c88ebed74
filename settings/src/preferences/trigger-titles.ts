import { title as dequeued } from '../../../.homeycompose/flow/triggers/message_dequeued.json';
import { title as failed } from '../../../.homeycompose/flow/triggers/message_failed.json';
import { title as handled } from '../../../.homeycompose/flow/triggers/message_handled.json';
import { title as processing } from '../../../.homeycompose/flow/triggers/message_processing.json';
import { title as busy } from '../../../.homeycompose/flow/triggers/queue_busy.json';
import { title as idle } from '../../../.homeycompose/flow/triggers/queue_idle.json';
import { title as stuck } from '../../../.homeycompose/flow/triggers/queue_stuck.json';

/** By card id. */
export const TRIGGER_TITLES: Readonly<Record<string, Record<string, string>>> = {
  message_dequeued: dequeued,
  message_failed: failed,
  message_handled: handled,
  message_processing: processing,
  queue_busy: busy,
  queue_idle: idle,
  queue_stuck: stuck,
};
