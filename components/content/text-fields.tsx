import { sortBy, union } from "es-toolkit";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { languageName, type Texts } from "@/domain/content/texts";
import { pageLanguage } from "../format";
import { Input, Select, Textarea } from "../ui/field";
import type { FormValues } from "../ui/form-values";

/** Those that the page offers. The API takes any. */
const LANGUAGES =
  // not-prose: language tags
  "ar bg ca cs da de el en es et fi fr he hi hr hu id is it ja ko lt lv ms nb nl pl pt pt-BR ro ru sk sl sr sv th tr uk vi zh zh-Hant".split(
    " ",
  );

const FIELDS = {
  descriptions: [Textarea, "describing.descriptionIn"],
  captions: [Input, "describing.captionIn"],
  terms: [Textarea, "ownPage.termsIn"],
  privacy: [Textarea, "ownPage.privacyIn"],
  names: [Input, "ownPage.extraNameIn"],
} as const;

type Name = keyof typeof FIELDS;

export function readTexts(form: FormValues, name: Name): Texts {
  return Object.fromEntries(form.all(`${name}-language`).map((tag) => [tag, form.text(`${name}.${tag}`)]));
}

const nameOf = (tag: string) => languageName(tag, pageLanguage()) ?? tag;

/** English leads, since channels that take one language are sent that one. */
const inReadingOrder = (tags: string[]) =>
  tags.toSorted(
    (a, b) =>
      Number(b === pageLanguage()) - Number(a === pageLanguage()) || nameOf(a).localeCompare(nameOf(b)),
  );

/** One text in any number of languages. Emptying a field removes its language. */
export function TextFields({ name, saved }: { name: Name; saved: Texts }) {
  const t = useTranslations();
  const [opened, setOpened] = useState(() =>
    Object.keys(saved).length ? inReadingOrder(Object.keys(saved)) : [pageLanguage()],
  );
  const [added, setAdded] = useState<string>();
  const shown = union(opened, Object.keys(saved));
  const others = LANGUAGES.filter((tag) => !shown.includes(tag)).map((value) => ({
    value,
    label: nameOf(value),
  }));
  const [Field, label] = FIELDS[name];
  return (
    <div className="flex flex-col gap-3">
      {shown.map((tag) => (
        <div key={tag}>
          <input type="hidden" name={`${name}-language`} value={tag} />
          <Field
            name={`${name}.${tag}`}
            label={t(label, { language: nameOf(tag) })}
            lang={tag}
            dir="auto"
            autoFocus={tag === added}
            defaultValue={saved[tag]}
          />
        </div>
      ))}
      <Select
        label={t("describing.addLanguage")}
        hideLabel
        className="w-48"
        value=""
        options={[{ value: "", label: t("describing.addLanguageChoice") }, ...sortBy(others, ["label"])]}
        onChange={({ target: { value } }) => {
          setOpened([...shown, value]);
          setAdded(value);
        }}
      />
    </div>
  );
}
