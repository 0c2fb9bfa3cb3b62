<h1>STRING isn't code</h1>
<?php
use function Other\helper;
#[Route(CODE)]
final class def_Page extends Base {
    public static function &def_render(array $a): ?string {
        $s = "STRING $CODE {$CODE['STRING']} \$STRING" . 'STRING $STRING'; # COMMENT
        $t = <<<TEXT
            STRING $CODE it's
            TEXT;
        array_map(function ($x) use ($s) { return in_def_render(Page::class); }, $a);
    }
    const in_def_Page = 1;
}
function def_list() { in_def_list(); } // COMMENT ?> STRING <?= CODE ?>
