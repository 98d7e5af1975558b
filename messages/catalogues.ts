import de from "./de.json";
import { en } from "./en";
import es from "./es.json";
import fr from "./fr.json";
import it from "./it.json";
import pt from "./pt.json";

/** For the server. A browser loads one of them, through components/language.tsx. */
export const CATALOGUES = { en, de, es, fr, it, pt };
