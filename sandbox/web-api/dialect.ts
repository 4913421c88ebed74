/** What the wording of a reply depends on. */
export interface Dialect {
  /** `homey.platformVersion`: 1 for the models of 2016 to 2019, which speak version 2 of the Web API, and 2 for later ones. */
  version: 1 | 2;
  language: string;
  appId: string;
}
