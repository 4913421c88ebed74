import fs from 'node:fs';
import path from 'node:path';

import { isRecord, Values } from '../values';
import type { SdkHomey } from './sdk';

function readLocale(appDir: string, language: string): Values {
  const file = path.join(appDir, 'locales', `${language}.json`);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
}

function lookUp(strings: Values, key: string): unknown {
  return key.split('.').reduce<unknown>((node, part) => (isRecord(node) ? node[part] : undefined), strings);
}

/** `homey.i18n`. */
export class I18n implements Pick<SdkHomey['i18n'], '__' | 'getLanguage' | 'getUnits' | 'getStrings'> {
  private readonly strings: Values;
  private readonly english: Values;

  constructor(appDir: string, private readonly language: string) {
    this.strings = readLocale(appDir, language);
    this.english = language === 'en' ? this.strings : readLocale(appDir, 'en');
  }

  /** Throws on a key without a text, where a user of Homey would see a blank or the key. */
  __(key: string | object, tags: object = {}): string {
    const text = typeof key === 'string'
      ? lookUp(this.strings, key) ?? lookUp(this.english, key)
      : (key as Values)[this.language] ?? (key as Values).en;
    if (typeof text !== 'string') throw new Error(`No text for ${JSON.stringify(key)} in locales/`);
    return text.replace(/__(\w+?)__/g, (whole, name) => (Object.hasOwn(tags, name) ? String((tags as Values)[name]) : whole));
  }

  getLanguage(): string {
    return this.language;
  }

  getUnits(): string {
    return 'metric';
  }

  getStrings(): Values {
    return this.strings;
  }
}
