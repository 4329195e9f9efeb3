.class public L__proto__;
.super Ljava/lang/Object;

.field public constructor:Ljava/lang/String;

.method public constructor <init>()V
    .registers 1
    invoke-direct {p0}, Ljava/lang/Object;-><init>()V
    return-void
.end method

.method public __proto__()I
    .registers 1
    iget-object p0, p0, L__proto__;->constructor:Ljava/lang/String;
    invoke-virtual {p0}, Ljava/lang/String;->length()I
    move-result p0
    return p0
.end method
