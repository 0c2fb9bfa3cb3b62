"""STRING # STRING"""
@decorate(
    in_def_outer)
async def def_outer(a,
in_def_outer):
    text = f"STRING {CODE!r:>{CODE}} {{STRING}} {CODE['STRING']}" + r'STRING\'' # COMMENT it's
    block = '''
STRING
'''
    def def_inner():
        return in_def_inner \
+ in_def_inner
    class def_Local:
        in_def_outer = sorted(a, key=lambda x: in_def_outer)
# COMMENT
    return in_def_outer

class def_Shape(Base):
    in_def_Shape = 1
    def def_area(self): return in_def_area

def_twice = lambda x: in_def_twice
in_nothing = 1
