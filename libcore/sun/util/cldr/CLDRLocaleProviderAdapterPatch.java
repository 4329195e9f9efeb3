package sun.util.cldr;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import sun.util.locale.provider.LocaleDataMetaInfo;

/** Formatting one number asks whether one locale is known. That should not make a set of all eight hundred. */
@Patch(CLDRLocaleProviderAdapter.class)
final class CLDRLocaleProviderAdapterPatch {
    private static final String ALL = "AvailableLocales";

    @Shadow private static CLDRBaseLocaleDataMetaInfo baseMetaInfo;
    @Shadow private LocaleDataMetaInfo nonBaseMetaInfo;

    @Replace
    protected Set<String> createLanguageTagSet(String category) {
        String others = nonBaseMetaInfo == null ? null : nonBaseMetaInfo.availableLanguageTags(ALL);
        return new Words(" " + baseMetaInfo.availableLanguageTags(ALL) + " " + (others == null ? "" : others) + " ");
    }

    /** The words of a text that starts and ends with a space. */
    private static final class Words extends AbstractSet<String> {
        private final String text;

        Words(String text) {
            this.text = text;
        }

        @Override
        public boolean contains(Object word) {
            return word instanceof String tag && !tag.isEmpty() && text.contains(" " + tag + " ");
        }

        @Override
        public boolean isEmpty() {
            return text.isBlank();
        }

        private Set<String> all() {
            Set<String> words = new LinkedHashSet<>();
            Collections.addAll(words, text.split(" "));
            words.remove("");
            return words;
        }

        @Override
        public Iterator<String> iterator() {
            return all().iterator();
        }

        @Override
        public int size() {
            return all().size();
        }
    }
}
