import type { XmlElement } from "../xml/parse";
import { type Markup, nest, tag } from "../xml/write";
import type { Ages } from "./learned";

export interface ChildPolicy {
  adultsOnly: boolean;
  buckets: Ages[];
}

const BUCKETS = "TPA_Extensions/AgeBuckets";

export function readChildPolicy(policies: XmlElement[]) {
  const said = (path: string) => policies.flatMap((policy) => policy.texts(path))[0];
  const buckets = policies
    .flatMap((policy) => policy.all(`${BUCKETS}/AgeBucket`))
    .map((bucket) => ({
      minAge: Number(bucket.text("@MinAge")),
      maxAge: Number(bucket.text("@MaxAge")),
      id: bucket.text("@AgeBucketID") ?? null,
    }))
    .filter(({ minAge, maxAge }) => Number.isInteger(minAge) && Number.isInteger(maxAge))
    .sort((a, b) => a.minAge - b.minAge);
  return {
    adultsOnly: said("PolicyInfo/@AcceptedGuestType") !== "ChildrenAllowed",
    minAge: Number(said("PolicyInfo/@MinGuestAge") ?? 0),
    buckets,
  };
}

const attributesOf = (element?: XmlElement) => Object.fromEntries(element?.attributes ?? []);

function copy(element: XmlElement): Markup {
  return tag(element.name, attributesOf(element), element.text(), element.children.map(copy));
}

function copyChildren(element: XmlElement | undefined, ...except: string[]): Markup[] {
  return (element?.children ?? []).filter(({ name }) => !except.includes(name)).map(copy);
}

/** The call overlays every policy, so all that was read goes back with only the child policy changed. */
export function writePolicies(policies: XmlElement[], { adultsOnly, buckets }: ChildPolicy, minAge: number) {
  const main = policies.find((policy) => policy.first("PolicyInfo")) ?? policies[0];
  const ageBuckets = nest(
    "AgeBuckets",
    buckets.map((bucket) => tag("AgeBucket", { MinAge: bucket.minAge, MaxAge: bucket.maxAge })),
  );
  const guests = {
    AcceptedGuestType: adultsOnly ? "AdultOnly" : "ChildrenAllowed",
    MinGuestAge: adultsOnly ? null : minAge,
  };

  const write = (policy: XmlElement | undefined) => {
    const isMain = policy === main;
    const [info, extensions] = [policy?.first("PolicyInfo"), policy?.first("TPA_Extensions")];
    const newInfo = tag("PolicyInfo", { ...attributesOf(info), ...guests }, copyChildren(info));
    const children = policy?.children.filter(({ name }) => name !== "TPA_Extensions") ?? [];
    const kept = copyChildren(extensions, "AgeBuckets");
    return tag(
      "Policy",
      attributesOf(policy),
      isMain && !info && newInfo,
      children.map((child) => (isMain && child === info ? newInfo : copy(child))),
      (isMain || kept.length > 0) &&
        tag("TPA_Extensions", attributesOf(extensions), kept, isMain && ageBuckets),
    );
  };
  return nest("Policies", main ? policies.map(write) : write(undefined));
}
