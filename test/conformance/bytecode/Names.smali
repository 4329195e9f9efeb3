# Names that mean something to JavaScript mean nothing here.
# dalvik-only: it is a test of the code that the JIT writes
.class public Lbytecode/Names;
.super Ljava/lang/Object;

.method public static main([Ljava/lang/String;)V
    .registers 4
    sget-object v0, Ljava/lang/System;->out:Ljava/io/PrintStream;
    new-instance v1, L__proto__;
    invoke-direct {v1}, L__proto__;-><init>()V
    const-string v2, "\"'`${a}\\*/\u2028"
    iput-object v2, v1, L__proto__;->constructor:Ljava/lang/String;
    invoke-virtual {v1}, L__proto__;->__proto__()I
    move-result v2
    invoke-virtual {v0, v2}, Ljava/io/PrintStream;->println(I)V # expect: 11
    return-void
.end method
