const accessor = /(?:^|\.)([^.]+)\.(getter|setter|deleter)$/;

/**
 * Returns `"getter"`, `"setter"` or `"deleter"` if a decorator declares that accessor of the property `name`, as
 * `@name.setter` and `@Base.name.setter` do.
 */
export function accessorOf(decorator: string | undefined, name: string): string | undefined {
  const match = accessor.exec(decorator ?? "");
  return match?.[1] === name ? match[2] : undefined;
}
