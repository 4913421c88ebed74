/** The app setting that holds the login. */
export const ACCOUNT_KEY = 'particle_account';
