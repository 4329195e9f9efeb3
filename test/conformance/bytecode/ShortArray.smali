# fill-array-data checks the length before it stores anything.
.class public Lbytecode/ShortArray;
.super Ljava/lang/Object;

.method public static main([Ljava/lang/String;)V
    .locals 2
    const/4 v0, 0x1
    new-array v0, v0, [S
    :try
    fill-array-data v0, :data
    :end
    .catch Ljava/lang/ArrayIndexOutOfBoundsException; {:try .. :end} :caught
    return-void
    :caught
    const/4 v1, 0x0
    aget-short v1, v0, v1
    invoke-static {v1}, Lsupport/Print;->of(I)V # expect: 0
    return-void
    :data
    .array-data 2
        0x5s 0x6s
    .end array-data
.end method
