package pkg.sub;

public class Deep {}
