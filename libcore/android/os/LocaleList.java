package android.os;

import android.text.TextUtils;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;

public final class LocaleList {
    private final List<Locale> locales;

    public LocaleList(Locale... locales) { this.locales = List.copyOf(new LinkedHashSet<>(Arrays.asList(locales))); }

    public static LocaleList getEmptyLocaleList() { return new LocaleList(); }

    public static LocaleList getDefault() { return new LocaleList(Locale.getDefault()); }

    public static LocaleList getAdjustedDefault() { return getDefault(); }

    public static LocaleList forLanguageTags(String tags) {
        if (TextUtils.isEmpty(tags)) return getEmptyLocaleList();
        return new LocaleList(Arrays.stream(tags.split(",")).map(Locale::forLanguageTag).toArray(Locale[]::new));
    }

    public Locale get(int index) { return index >= 0 && index < size() ? locales.get(index) : null; }

    public int size() { return locales.size(); }

    public boolean isEmpty() { return locales.isEmpty(); }

    public int indexOf(Locale locale) { return locales.indexOf(locale); }

    public String toLanguageTags() { return String.join(",", locales.stream().map(Locale::toLanguageTag).toList()); }

    @Override
    public boolean equals(Object other) { return other instanceof LocaleList list && locales.equals(list.locales); }

    @Override
    public int hashCode() { return locales.hashCode(); }

    @Override
    public String toString() { return locales.toString().replace(" ", ""); }
}
