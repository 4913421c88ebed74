import type { App } from '../lib/homey/app';
import type { Home } from '../sandbox';

/** The sandbox cannot know which app it runs. */
export function appIn(home: Home): App {
  return home.app as unknown as App;
}
