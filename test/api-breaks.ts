/** What a program can rely on at one place of an OpenAPI document, such as "POST /properties body.name". */
interface Place {
  parent: string;
  isInput: boolean;
  required: boolean;
  /** Each type and each listed value that it may have. */
  choices: Set<string>;
}

function placesIn({ paths, components }): Map<string, Place> {
  const places = new Map<string, Place>();

  function visit(name: string, schema, about: Omit<Place, "choices">, followed: string[] = []) {
    const place = places.get(name) ?? { ...about, choices: new Set<string>() };
    places.set(name, place);
    if (schema.$ref && !followed.includes(schema.$ref))
      visit(name, components.schemas[schema.$ref.split("/").at(-1)], about, [...followed, schema.$ref]);
    for (const part of [schema.anyOf, schema.oneOf, schema.allOf].flatMap((parts) => parts ?? []))
      visit(name, part, about, followed);

    const values = schema.enum ?? ("const" in schema ? [schema.const] : null);
    for (const choice of values?.map((value) => JSON.stringify(value)) ?? [schema.type ?? []].flat())
      place.choices.add(choice);
    const inner = (suffix: string, part, required = false) =>
      part instanceof Object && visit(name + suffix, part, { ...about, parent: name, required }, followed);
    for (const [field, part] of Object.entries(schema.properties ?? {}))
      inner(`.${field}`, part, schema.required?.includes(field));
    inner("[]", schema.items);
    inner(".*", schema.additionalProperties);
    inner(".(key)", schema.propertyNames);
  }

  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries(methods)) {
      const route = `${method.toUpperCase()} ${path}`;
      const about = (isInput: boolean, required = false) => ({ parent: route, isInput, required });
      visit(route, {}, { ...about(false), parent: "" });
      for (const { name, in: where, schema, required } of parameters)
        visit(`${route} ${where}.${name}`, schema, about(true, required));
      for (const [type, { schema = {} }] of Object.entries(requestBody?.content ?? {}))
        visit(
          `${route} body(${type})`,
          schema,
          about(true, requestBody.required && schema.required?.length > 0),
        );
      for (const [type, { schema = {} }] of Object.entries(responses["200"]?.content ?? {}))
        visit(`${route} answer(${type})`, schema, about(false));
    }
  }
  return places;
}

/** What would stop a program that was written against the `released` document from working with today's. */
export function breaksBetween(released, today): string[] {
  const [before, after] = [placesIn(released), placesIn(today)];
  const lost = [...before].flatMap(([name, was]) => {
    const is = after.get(name);
    if (!is) return after.has(was.parent) || !was.parent ? `${name} has gone` : [];
    const gone = [...was.choices].filter((choice) => !is.choices.has(choice));
    return [
      ...gone.map((choice) => `${name} can no longer be ${choice}`),
      ...(!was.isInput && was.required && !is.required ? [`${name} may now be absent`] : []),
    ];
  });
  const demanded = [...after].filter(
    ([name, { isInput, required, parent }]) =>
      isInput && required && before.has(parent) && !before.get(name)?.required,
  );
  return [...lost, ...demanded.map(([name]) => `${name} has become required`)];
}
