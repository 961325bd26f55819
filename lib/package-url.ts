/**
 * The URL of a file one folder below the package's root: this file in lib/, or the bundle in dist/. It is `undefined`
 * if a user's bundler has turned the library into CommonJS.
 */
export const moduleUrl: string | undefined = import.meta.url;
