# What ART's verifier lets through, and compilers do not write.
# dalvik-only: a class file cannot say either
.class public Lbytecode/Leniency;
.super Ljava/lang/Object;

.field static b:B
.field static c:C

.method static narrowed(I)I
    .registers 2
    sput-byte p0, Lbytecode/Leniency;->b:B
    sput-char p0, Lbytecode/Leniency;->c:C
    sget-byte v0, Lbytecode/Leniency;->b:B
    sget-char p0, Lbytecode/Leniency;->c:C
    add-int/2addr v0, p0
    return v0
.end method

.method static firstAsInt(Ljava/lang/Object;)I
    .registers 3
    const/4 v1, 0
    instance-of v0, p0, [F
    if-eqz v0, :other
    aget v0, p0, v1
    float-to-int v1, v0
    :other
    return v1
.end method

.method public static main([Ljava/lang/String;)V
    .registers 5
    sget-object v0, Ljava/lang/System;->out:Ljava/io/PrintStream;
    const v1, 0x1ff80
    invoke-static {v1}, Lbytecode/Leniency;->narrowed(I)I
    move-result v1
    invoke-virtual {v0, v1}, Ljava/io/PrintStream;->println(I)V # expect: 65280
    const/4 v1, 1
    new-array v2, v1, [F
    const/4 v1, 0
    const v3, 7.5f
    aput v3, v2, v1
    invoke-static {v2}, Lbytecode/Leniency;->firstAsInt(Ljava/lang/Object;)I
    move-result v1
    invoke-virtual {v0, v1}, Ljava/io/PrintStream;->println(I)V # expect: 7
    return-void
.end method
